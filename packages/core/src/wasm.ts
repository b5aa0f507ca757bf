const PAGE_BYTES = 65536;

/** A WebAssembly kernel: its functions, and a memory that belongs wholly to the caller. */
export interface WasmKernel<Exports> {
  readonly exports: Exports;
  /** The first `length` doubles of the memory, grown if need be. A later call may detach the view. */
  doubles(length: number): Float64Array;
}

/**
 * Makes a loader that instantiates a kernel, synchronously, the first time it is called.
 * It gives `undefined` where WebAssembly or its SIMD is missing or forbidden: use the kernel's TypeScript twin there.
 */
export function lazyWasm<Exports>(encoded: string): () => WasmKernel<Exports> | undefined {
  let tried = false;
  let kernel: WasmKernel<Exports> | undefined;
  return () => {
    if (!tried) kernel = instantiate(encoded);
    tried = true;
    return kernel;
  };
}

function instantiate<Exports>(encoded: string): WasmKernel<Exports> | undefined {
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  let exports: WebAssembly.Exports;
  try {
    exports = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch {
    return undefined;
  }
  const memory = exports.memory as WebAssembly.Memory;
  return {
    exports: exports as Exports,
    doubles(length) {
      const missing = length * Float64Array.BYTES_PER_ELEMENT - memory.buffer.byteLength;
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return new Float64Array(memory.buffer, 0, length);
    },
  };
}
