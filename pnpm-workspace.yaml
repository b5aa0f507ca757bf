packages: ["packages/*", "tools/*"]
verifyDepsBeforeRun: install # so that every `pnpm run` works on a fresh clone
shellEmulator: true # for VAR=1 in scripts on any system
updateNotifier: false
confirmModulesPurge: false # replace a node_modules left by `npm install` without asking
ignoredBuiltDependencies: [esbuild] # its binary comes as an ordinary package
