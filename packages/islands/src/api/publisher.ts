import type { StudyArm, StudyRun } from '../common/study-types.ts';
import type { PaperResult } from './paper/run-paper.ts';
import type { LivePublisher } from './running/live-output.ts';
import type { RunDetail, SearchPublication } from './running/publication.ts';

export type Publication = SearchPublication | { kind: 'paper'; result: PaperResult };

/** Writes the files that people read. It is called while the folder is still locked. */
export interface Publisher extends LivePublisher {
  /** Of the run that has just ended, with a folder or without. */
  detail?: RunDetail;
  /** Starts a study's table of runs with those finished earlier, and returns the function that adds to it. */
  beginRuns(folder: string, rows: StudyRun[], arms: StudyArm[]): Promise<(rows: StudyRun[]) => void>;
  publish(folder: string, publication: Publication): Promise<void>;
}
