import type { Result, RunDetail } from '@skerry/islands';
import { isFit } from '../tables/fit-notes.ts';
import { counted, shortened } from '../tables/format.ts';
import { hasEquations, variableNames } from '../tables/run-tables.ts';

const LONGEST = 100;

/** What the run does, such as "minimising x1^2" or "solving 3 equations". */
export function runTitle(result: Result, detail: RunDetail | undefined): string {
  const { config, peaks, best } = result;
  const name = shortened(
    config.expr ?? detail?.problem.name ?? config.problem ?? config.command ?? 'the objective',
    LONGEST,
  );
  const equations = [config.equations ?? []].flat();
  if (equations.length === 0 && !hasEquations(result) && !detail?.plan.residuals)
    return `${config.direction === 'minimize' ? 'minimising' : 'maximising'} ${name}`;
  const count = equations.length || (best?.residuals?.length ?? 0);
  const overdetermined = count > variableNames(result).length && !peaks.some(({ root }) => root);
  const verb = overdetermined || isFit(result) ? 'fitting' : 'solving';
  const texts = equations.join('; ');
  if (texts && texts.length <= LONGEST) return `${verb} ${texts}`;
  const source = texts || !detail || detail.closures ? '' : ` of ${name}`;
  return `${verb} ${count > 0 ? counted(count, 'equation') : 'the equations'}${source}`;
}
