import { escapeMarkup } from '../export/plot/markup.js';
import type { JsonSchema, OpenApiDocument, Operation } from './openapi.js';

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 60rem; margin: auto; padding: 0 1rem 4rem; }
h2 { margin-top: 2.5rem; padding-top: 1rem; border-top: 1px solid #8886; font-size: 1.15rem; }
h3 { margin-bottom: .3rem; font-size: 1rem; }
nav { columns: 15rem; } nav a { display: block; padding: .15rem 0; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: .3rem .6rem .3rem 0; border-bottom: 1px solid #8883; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
th:first-child, th:nth-child(2) { width: 29%; }
summary { margin-top: .7rem; cursor: pointer; }`;

/** Escapes, and turns `backticks` into code. */
function html(text: string = ''): string {
  return escapeMarkup(text).replace(/`([^`]+)`/g, '<code>$1</code>');
}

function typeOf(schema: JsonSchema): string {
  if (schema.enum) return schema.enum.join(', ');
  if (schema.const !== undefined) return String(schema.const);
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(' or ');
  if (schema.type === 'array')
    return `list of ${typeOf((schema.items || schema.prefixItems![0]) as JsonSchema)}`;
  const range = schema.minimum === undefined ? '' : `, ${schema.minimum} to ${schema.maximum}`;
  return `${[schema.type].flat().join(' or ')}${range}`;
}

type Row = [name: string, schema: JsonSchema, note: string];

/** A schema's members, nested ones under dotted names. */
function members(schema: JsonSchema, prefix: string = '', marked: boolean = false): Row[] {
  const inner = (schema.anyOf?.[0] ?? schema) as JsonSchema;
  if (inner.type === 'array' && inner.items)
    return members(inner.items as JsonSchema, prefix.replace(/\.$/, '[].'));
  return (Object.entries(inner.properties ?? {}) as [string, JsonSchema][]).flatMap(
    ([name, member]): Row[] => [
      [
        prefix + name,
        member,
        note(
          marked && Boolean(inner.required?.includes(name)),
          member.description ?? member.anyOf?.[0].description,
          member,
        ),
      ],
      ...members(member, `${prefix}${name}.`),
    ],
  );
}

function note(required: boolean, description: string | undefined, schema: JsonSchema): string {
  const fallback = schema.default === undefined ? '' : ` The default is \`${String(schema.default)}\`.`;
  return `${required ? 'Required. ' : ''}${description ?? ''}${fallback}`;
}

function table(rows: Row[]): string {
  const cells = rows.map(
    ([name, schema, text]) =>
      `<tr><td><code>${html(name)}</code><td>${html(typeOf(schema))}<td>${html(text)}`,
  );
  return `<table><tr><th>Name<th>Type<th>Meaning${cells.join('\n')}</table>`;
}

function section(
  title: string,
  { operationId, summary, parameters, requestBody, responses }: Operation,
): string {
  const body = requestBody?.content['application/json']?.schema;
  const given = parameters.map(({ name, schema, required, description }): Row => [
    name,
    schema,
    note(required, description, schema),
  ]);
  const [[mediaType, { schema }]] = Object.entries(responses[200].content ?? {});
  const reply = members(schema);
  return [
    `<h2 id="${operationId}"><code>${html(title)}</code></h2><p>${html(summary)}</p>`,
    given.length > 0 ? `<h3>Parameters</h3>${table(given)}` : '',
    body ? `<h3>JSON body</h3>${table(members(body, '', true))}` : '',
    reply.length > 0
      ? `<details><summary>Reply: ${mediaType}</summary>${table(reply)}</details>`
      : `<p>Reply: ${mediaType}</p>`,
  ].join('\n');
}

/** The API's reference as one page with no script, so that it works offline and when saved. */
export function referencePage({ info, paths }: OpenApiDocument): string {
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      title: `${method.toUpperCase()} ${path}`,
      operation,
    })),
  );
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>topside API</title><link rel="icon" href="data:,"><style>${STYLE}</style>
<main><h1>topside API ${html(info.version)}</h1>
<p>${html(info.description)} An error is <code>application/problem+json</code>, and its <code>detail</code> names the cause.</p>
<p><a href="openapi.json">OpenAPI 3.1 document</a> · <a href="../">The map</a></p>
<nav>${operations.map(({ title, operation }) => `<a href="#${operation.operationId}"><code>${html(title)}</code></a>`).join('')}</nav>
${operations.map(({ title, operation }) => section(title, operation)).join('\n')}
</main></html>`;
}
