import type { z } from 'zod';
import type { ProfileReply } from '../../shared/api.js';
import { reconstructGiven } from '../maps/given.js';
import type { Mapper } from '../maps/mapper.js';
import * as requests from '../parameters.js';

interface Definition<Schema extends z.ZodObject> {
  parameters: Schema;
  answer(mapper: Mapper, request: z.output<Schema>): object;
}

function question<Schema extends z.ZodObject>(
  parameters: Schema,
  answer: Definition<Schema>['answer'],
): Definition<z.ZodObject> {
  return { parameters, answer } as Definition<z.ZodObject>;
}

function reconstruction(mapper: Mapper, request: z.output<typeof requests.reconstructRequest>): ProfileReply {
  const reply = reconstructGiven(request, request);
  if (request.time === undefined) return reply;
  const { kp, warnings } = mapper.activityAt(request.time);
  // A storm casts doubt only on what the climatology filled in.
  return { ...reply, kp, warnings: [...reply.warnings, ...(reply.climatology ? warnings : [])] };
}

/** All that can be asked without changing the store. The routes and `topside/node` both answer from this list. */
export const QUESTIONS = {
  times: question(requests.emptyRequest, (mapper) => mapper.times()),
  stations: question(requests.stationsRequest, (mapper, request) => mapper.stations(request)),
  stationDay: question(requests.stationDayRequest, (mapper, request) =>
    mapper.stationDay(request.code, request),
  ),
  fields: question(requests.fieldsRequest, (mapper, request) => mapper.fields(request)),
  range: question(requests.rangeRequest, (mapper, request) => mapper.range(request)),
  kp: question(requests.kpRequest, (mapper, request) => mapper.kp(request)),
  grid: question(requests.gridRequest, (mapper, request) => mapper.grid(request)),
  profile: question(requests.profileRequest, (mapper, request) => mapper.profile(request)),
  day: question(requests.dayRequest, (mapper, request) => mapper.day(request)),
  reconstruct: question(requests.reconstructRequest, reconstruction),
};

export type Question = keyof typeof QUESTIONS;

/** The reply to a checked request, as JSON. */
export function answerAsJson(mapper: Mapper, name: Question, request: Record<string, unknown>): string {
  return JSON.stringify(QUESTIONS[name].answer(mapper, request));
}
