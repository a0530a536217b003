packages:
  - packages/*
  - apps/*
  - examples/*
  - tooling

# Both ship their binaries as ordinary packages, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - esbuild
  - koffi

updateNotifier: false
