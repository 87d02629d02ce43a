// Stands in for string-width, which yargs uses to lay out help. Ours is plain text, and the real one loads Unicode's
// segmentation tables at every start.
export default (text) => text.length;
