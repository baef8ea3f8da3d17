/** Finds which of many texts a name holds, in a time that does not grow with their number. */

/** Returns what gives the places in `texts` of those that it holds. */
export function textFinder(texts: string[]): (name: string) => number[] {
  const places = new Map(texts.map((text, place) => [text, place]));
  const lengths = [...new Set(texts.map(({ length }) => length))];
  return (name) => {
    const found: number[] = [];
    for (const length of lengths) {
      for (let start = 0; start + length <= name.length; start++) {
        const place = places.get(name.slice(start, start + length));
        if (place !== undefined) found.push(place);
      }
    }
    return found;
  };
}
