// An ESLint rule that keeps the folders of a package in one order, so that no circle can form among them.
import { dirname, posix, relative, resolve, sep } from 'node:path';

/** Its options are a package's `src`, and the folders in it. A file may import its own folder and those before it. */
export default {
  meta: { type: 'problem', schema: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }] },
  create(context) {
    const [source, folders] = context.options;
    const folderOf = (file) => relative(source, dirname(file)).split(sep).join(posix.sep) || '.';
    const own = folderOf(context.filename);
    const check = (node) => {
      const specifier = node.source?.value ?? node.argument?.literal?.value;
      if (typeof specifier !== 'string' || !specifier.startsWith('.')) return;
      const target = folderOf(resolve(dirname(context.filename), specifier));
      if (folders.includes(own) && folders.indexOf(target) > folders.indexOf(own)) {
        context.report({ node, message: `${own} may not import ${target}, which comes later in eslint.config.js.` });
      }
    };
    return {
      Program(node) {
        if (!folders.includes(own)) context.report({ node, message: `Give ${own} its place in eslint.config.js.` });
      },
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': check,
    };
  },
};
