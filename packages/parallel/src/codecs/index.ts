import * as arrowhead from "./arrowhead.js";
import type { AnyCodec } from "./codec.js";
import * as gauss from "./gauss.js";
import * as unitary from "./unitary.js";

/** Each codec, with the group and the name by which a worker finds it. */
export const CODECS: { group: string; name: string; codec: AnyCodec }[] = Object.entries({
  arrowhead,
  gauss,
  unitary,
}).flatMap(([group, { CODECS: members }]) => Object.entries(members).map(([name, codec]) => ({ group, name, codec })));
