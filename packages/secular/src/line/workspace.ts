import { lazyWasm } from "@x/core/internal";
import { encoded } from "../wasm/cauchy.gen.js";
import { FIRST_TABLE, type Kernel, TERM_PAIR } from "./layout.js";
import { twinKernel } from "./twin.js";

const loadKernel = /* @__PURE__ */ lazyWasm<Kernel>(encoded);

/** Marks the workspace whose tables are in the kernel's memory, without keeping it alive. */
let loadedLease: object | undefined;

/**
 * The tables of one equation. All equations share the kernel's memory, and a caller may turn from one to another at
 * any time, so each keeps its tables and moves back in when it finds that it was displaced.
 */
export class Workspace {
  memory!: Float64Array;
  kernel!: Kernel;
  private readonly tables = new Map<number, Float64Array>();
  private length = FIRST_TABLE;
  private lease = {};

  constructor(readonly useTwin = false) {}

  /** Gives the address of the table. */
  add(table: Float64Array): number {
    const address = this.length;
    this.tables.set(address, table);
    this.length += table.length;
    this.lease = {};
    return address;
  }

  /** Call it after a change to the table at `address`. */
  refresh(address: number): void {
    if (loadedLease === this.lease) this.memory.set(this.tables.get(address) as Float64Array, address);
  }

  /** Call it before using `memory` or `kernel`. */
  enter(): void {
    if (loadedLease === this.lease) return;
    const wasm = this.useTwin ? undefined : loadKernel();
    // The kernel reads one pair of terms past the end of a table.
    this.memory = wasm?.doubles(this.length + TERM_PAIR) ?? new Float64Array(this.length);
    this.kernel = wasm?.exports ?? twinKernel(this.memory);
    for (const [address, table] of this.tables) this.memory.set(table, address);
    loadedLease = this.lease;
  }
}
