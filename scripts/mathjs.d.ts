// The part of mathjs that the build bundles as dist/mathjs.cjs.
export { create, parseDependencies } from "mathjs";
