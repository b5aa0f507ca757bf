import fc from "fast-check";

// Every run draws the same cases. `FC_SEED=7 FC_RUNS=1000 npm test` explores others.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 1969), numRuns: Number(process.env.FC_RUNS ?? 50) });
