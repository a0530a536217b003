packages:
  - packages/*
  - apps/*
  - examples/*
  - tooling

# These ship their binaries ready built, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - '@julusian/freetype2'
  - '@serialport/bindings-cpp'
  - esbuild
  - koffi

updateNotifier: false
