import { createHash } from 'node:crypto';
import type { Publication } from '@skerry/islands';
import { shortened } from '../tables/format.ts';
import { controls } from './controls.ts';
import { type Content, Html, markup } from './html.ts';
import { runPage } from './run-page.ts';
import { paperPage, studyPage } from './study-page.ts';
import { STYLE } from './style.ts';

/** One file that needs no network. Its policy lets only its own script run. */
export function renderReport(publication: Publication): string {
  const [title, body] = contentOf(publication);
  const script = `(${controls.toString()})();`;
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<main>
<h1>${title}</h1>
${body}
</main>
<script>${new Html(script)}</script>
</body>
</html>
`.markup;
}

function contentOf(publication: Publication): [title: string, body: Content] {
  if (publication.kind === 'paper')
    return ['The experiments of Batishchev and Isaev (1997)', paperPage(publication.result)];
  if (publication.kind === 'study') {
    const problems = [...new Set(publication.result.summary.map(({ problem }) => problem))];
    return [
      `Skerry study: ${problems.length === 1 ? shortened(problems[0], 100) : `${problems.length} problems`}`,
      studyPage(publication.result),
    ];
  }
  const { result, detail } = publication;
  const verb = result.config.direction === 'minimize' ? 'minimising' : 'maximising';
  return [
    `Skerry: ${verb} ${shortened(detail?.problem.name ?? 'the objective', 100)}`,
    runPage(result, detail, publication.live !== undefined),
  ];
}
