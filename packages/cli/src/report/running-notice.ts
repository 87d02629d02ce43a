import type { Live, SearchPublication } from '@skerry/islands';
import { hasStops, progressFacts } from '../tables/progress-line.ts';
import { timingFacts } from '../tables/run-tables.ts';
import { type Content, markup } from './html.ts';

/** For a browser that runs no scripts. */
export const PLAIN_RELOAD = markup`<noscript><meta http-equiv="refresh" content="30"></noscript>`;

export function runningNotice({ kind, result }: SearchPublication, { progress, writtenAt }: Live): Content {
  const time = new Date(writtenAt).toISOString();
  const how = progress && [
    markup` <progress value="${progress.done.toFixed(3)}" aria-label="The share that is done"></progress> `,
    `${progressFacts(progress, hasStops(result.config))} ${timingFacts({ ...progress, evaluationsPerSecond: progress.rate })}`,
  ];
  return markup`<div class="live"><p><strong>This ${kind === 'run' ? 'search' : 'study'} is running.</strong>${how}</p>
<p class="hint">Written <time datetime="${time}">${time.slice(0, 19).replace('T', ' ')} UTC</time>. If that stays as it is, <code>skerry status</code> tells whether the job is alive.
<label class="scripted"><input type="checkbox" name="reload" checked autocomplete="off"> Reload this page by itself</label></p></div>`;
}
