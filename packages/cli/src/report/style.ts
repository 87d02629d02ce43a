export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --ink: #1b1f23; --soft: #57606a; --line: #d0d7de; --tint: #f3f5f7; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #14181d; --ink: #e6e9ed; --soft: #a2abb5; --line: #39424c; --tint: #1e242b; }
}
body { margin: 0 auto; padding: 1rem; max-width: 72rem; background: var(--page); color: var(--ink); font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; margin-bottom: 0; }
h2 { font-size: 1.25rem; margin-top: 2.2rem; border-bottom: 1px solid var(--line); }
h3 { font-size: 1.05rem; }
.outlook { padding: 0.5rem 0.8rem; background: var(--tint); border-left: 4px solid #0072b2; }
.warning { padding: 0.5rem 0.8rem; background: var(--tint); border-left: 4px solid #d55e00; }
.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 25rem), 1fr)); gap: 0 2rem; align-items: start; }
.grid > figure:only-child { grid-column: 1 / -1; max-width: 40rem; }
figure { margin: 0.8rem 0; max-width: 52rem; break-inside: avoid; }
svg { display: block; width: 100%; height: auto; overflow: visible; }
svg text { white-space: pre; }
figcaption { color: var(--soft); font-size: 0.875rem; }
button { font: inherit; color: inherit; background: none; border: 0; padding: 0; cursor: pointer; }
.save { text-decoration: underline; white-space: nowrap; }
.slider { display: flex; gap: 0.6rem; align-items: center; white-space: nowrap; }
.slider input { flex: 1; min-width: 0; }
.slider output { min-width: 3em; }
.table { overflow: auto; max-height: 28rem; margin: 0.8rem 0; }
table { border-collapse: collapse; font-size: 0.875rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.6rem; text-align: right; white-space: nowrap; border-bottom: 1px solid var(--line); }
th { position: sticky; top: 0; background: var(--tint); cursor: pointer; }
th[aria-sort='ascending'] button::after { content: ' ▲'; }
th[aria-sort='descending'] button::after { content: ' ▼'; }
.text { text-align: left; }
pre { padding: 0.6rem 0.8rem; background: var(--tint); white-space: pre-wrap; font-size: 0.85rem; }
@media print {
  :root { color-scheme: light; }
  body { font-size: 12px; }
  .save, .slider input { display: none; }
  .grid { grid-template-columns: 1fr 1fr; }
  .table { max-height: none; overflow: visible; }
  table { font-size: 9px; }
  th, td { padding: 0.1rem 0.3rem; white-space: normal; overflow-wrap: normal; }
  h2, h3 { break-after: avoid; }
}
`;
