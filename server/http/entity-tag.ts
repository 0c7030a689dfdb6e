import { createHash } from 'node:crypto';

/** A strong ETag for whatever `identity` stands for. */
export function entityTag(identity: string): string {
  return `"${createHash('sha256').update(identity).digest('base64url').slice(0, 27)}"`;
}

/** Whether an If-Match or If-None-Match header names a tag. Only the second may name its weak form. */
export function namesTag(header: string, etag: string, comparison: 'strong' | 'weak'): boolean {
  const tags = header.split(',').map((tag) => tag.trim());
  return tags.some((tag) => tag === '*' || tag === etag || (comparison === 'weak' && tag === `W/${etag}`));
}
