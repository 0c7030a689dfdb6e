import { expect, it } from 'vitest';
import { readUthProfiles } from '../../../../server/read/densities/uth-profiles.js';
import { fileFromBytes } from '../../../../server/read/unpack/bytes.js';

it('keeps the sound rows of a profile, and tells of an unreadable cell and a placeholder', async () => {
  const notes: string[] = [];
  const file = fileFromBytes('file', Buffer.from('altitude,ne\n400,5e11\n500,lots\n600,9.99e33\n700,4e10\n'));
  const [{ samples }] = await readUthProfiles(file, { note: (text) => notes.push(text) });
  expect(samples.map(({ altitude }) => altitude)).toEqual([400, 700]);
  expect(notes).toEqual([expect.stringMatching(/line 3.*"lots"/), expect.stringMatching(/left out.*: 1/)]);
});
