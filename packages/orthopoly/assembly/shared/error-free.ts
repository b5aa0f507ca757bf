// The error-free transforms of @x/extprec, on two lanes. This is AssemblyScript.

const SPLITTER: f64 = 134217729;

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function upperHalf(a: v128): v128 {
  const spread = mul(f64x2.splat(SPLITTER), a);
  return sub(spread, sub(spread, a));
}

export function productError(a: v128, b: v128, product: v128): v128 {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = sub(a, aUpper);
  const bLower = sub(b, bUpper);
  return add(
    add(add(sub(mul(aUpper, bUpper), product), mul(aUpper, bLower)), mul(aLower, bUpper)),
    mul(aLower, bLower),
  );
}

export function sumError(a: v128, b: v128, sum: v128): v128 {
  const bRounded = sub(sum, a);
  return add(sub(a, sub(sum, bRounded)), sub(b, bRounded));
}

export function differenceError(a: v128, b: v128, difference: v128): v128 {
  const bRounded = sub(a, difference);
  return add(sub(a, add(difference, bRounded)), sub(bRounded, b));
}
