/** The module's options for flags that each have a value. */
export function optionsOf(args: string[] = []) {
  const name = (flag: string) => flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(args.flatMap((flag, i) => (i % 2 === 0 ? [[name(flag), args[i + 1]]] : [])));
}
