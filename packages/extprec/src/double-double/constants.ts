import type { DoubleDouble } from "./type.js";

export const ZERO: DoubleDouble = /* @__PURE__ */ Object.freeze({ hi: 0, lo: 0 });
export const ONE: DoubleDouble = /* @__PURE__ */ Object.freeze({ hi: 1, lo: 0 });
export const PI: DoubleDouble = /* @__PURE__ */ Object.freeze({ hi: Math.PI, lo: 1.2246467991473532e-16 });
export const E: DoubleDouble = /* @__PURE__ */ Object.freeze({ hi: Math.E, lo: 1.4456468917292502e-16 });
export const LN2: DoubleDouble = /* @__PURE__ */ Object.freeze({ hi: Math.LN2, lo: 2.3190468138462996e-17 });
export const LN10: DoubleDouble = /* @__PURE__ */ Object.freeze({ hi: Math.LN10, lo: -2.1707562233822494e-16 });
