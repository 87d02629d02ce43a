import { warnerOf } from '../runtime/session/session.ts';
import { Folder } from '../store/folder.ts';
import { parseWith } from './options/fields.ts';
import { type PaperResult, paperSchema, runPaper } from './paper/run-paper.ts';
import type { Publisher } from './publisher.ts';

export async function startPaper(options: unknown, publisher: Publisher): Promise<PaperResult> {
  const settings = parseWith(paperSchema, options);
  const folder = settings.out === undefined ? undefined : Folder.create(settings.out, { warn: warnerOf(settings) });
  try {
    const result = await runPaper(settings);
    if (folder) await publisher.publish(folder.path, { kind: 'paper', result });
    return result;
  } finally {
    folder?.release();
  }
}
