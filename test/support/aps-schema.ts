// Checks a request against Autodesk's OpenAPI files in the corpus.
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { corpusPath } from './needs.ts';

const FILES = ['authentication', 'datamanagement', 'modelderivative', 'oss'];
const ajv = new Ajv({ strict: false, validateFormats: false });
let documents;

/** With each $ref replaced by what it names. */
function inline(value, document) {
  if (Array.isArray(value)) return value.map((each) => inline(each, document));
  if (!value || typeof value !== 'object') return value;
  if (value.$ref)
    return inline(
      value.$ref
        .split('/')
        .slice(1)
        .reduce((at, key) => at[key], document),
      document,
    );
  const entries = Object.entries(value).filter(([key]) => !/^(x-|discriminator$|example)/.test(key));
  return Object.fromEntries(entries.map(([key, each]) => [key, inline(each, document)]));
}

const faults = (schema, value, what) => (ajv.validate(schema, value) ? [] : [`${what}: ${ajv.errorsText()}`]);

/** What is wrong with a request that the stand-in has recorded. */
export function schemaFaults({ method, path, query, headers, body, scopes }) {
  documents ??= FILES.map((name) => parse(readFileSync(corpusPath('aps', `${name}.yaml`), 'utf8')));
  const [document, item] =
    documents
      .flatMap((each) => Object.entries(each.paths).map(([template, item]) => [each, item, template]))
      .find(
        ([, item, template]) =>
          item[method.toLowerCase()] && RegExp(`^${template.replace(/\{\w+\}/g, '[^/]+')}$`).test(path),
      ) ?? [];
  if (!item) return [`${method} ${path} is not in the API`];
  const operation = item[method.toLowerCase()];
  const parameters = inline([...(item.parameters ?? []), ...(operation.parameters ?? [])], document);
  const given = { query, header: headers };
  const found = parameters.flatMap(({ in: place, name, required, schema }) => {
    if (place === 'path') return [];
    const value = given[place][place === 'header' ? name.toLowerCase() : name];
    if (value === undefined) return required ? [`${name} is missing`] : [];
    if (name === 'scope') return value.split(' ').flatMap((scope) => faults(schema, scope, name));
    return faults(schema, schema.type === 'integer' ? Number(value) : value, name);
  });
  for (const name of [...Object.keys(query), ...Object.keys(headers).filter((each) => /^(region|x-)/.test(each))]) {
    if (!parameters.some((each) => each.name === name)) found.push(`${name} is no parameter`);
  }
  // The API lists scopes without saying whether one or all are needed.
  const listed = (operation.security ?? []).flatMap((each) => Object.values(each).flat());
  if (listed.length > 0 && !listed.some((scope) => scopes?.includes(scope))) found.push(`it needs ${listed}`);
  if (body) {
    const { schema } = inline(operation.requestBody, document).content[headers['content-type'].split(';')[0]];
    // The API describes one scope, where a request has a list.
    const bodies = body.scope ? body.scope.split(' ').map((scope) => ({ ...body, scope })) : [body];
    found.push(...bodies.flatMap((each) => faults({ ...schema, additionalProperties: false }, each, 'body')));
  }
  return found.map((fault) => `${method} ${path}: ${fault}`);
}
