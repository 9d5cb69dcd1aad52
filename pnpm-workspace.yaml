packages:
  - packages/*
  - apps/*
  - bench
lockfileIncludeTarballUrl: false
ignoredBuiltDependencies:
  - esbuild
