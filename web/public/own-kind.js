/** `boolbasis web --kind PATH` serves that file in place of this one. */
export default undefined;
