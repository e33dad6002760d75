/** No link routes back to the given values. */
export class LinkError extends Error {
  constructor(message: string) {
    super(message);
    // Compiled for ES5, a subclass of Error would lose its own prototype.
    Object.setPrototypeOf(this, LinkError.prototype);
    this.name = "LinkError";
  }
}

type $Scalar = string | number | bigint | boolean;

/** A list repeats its key in the query. Null and undefined stand for no value. */
export type LinkValue = $Scalar | readonly $Scalar[] | null | undefined;

/** What any link may have besides the parameters of its route. */
export interface LinkExtras {
  query?: { readonly [name: string]: LinkValue };
  fragment?: string;
}

/** A regex with its automaton or its JavaScript spelling. A state lists: accepts, then first, last and target of each step. */
type $Regex = { source: string; states: number[][] } | { source: string; script: string };
type $Variable = { name: string; regex?: $Regex; spans?: boolean };
type $Group = { parts: $Part[]; optional: boolean; repeats: boolean };
type $Part = { text: string; encoded: string } | $Variable | $Group;
type $Text = string | string[];
/** One expression of `params`. Without `required`, a form may send the parameter in place of the link. */
type $Condition = { name: string; value?: string; negated: boolean; required: boolean };
type $Route = {
  path: $Part[];
  host?: $Part[];
  scheme?: string;
  defaults?: [string, $Text][];
  params?: $Condition[];
  persistQuery?: string[];
  annotated?: boolean;
};
type $Query = Map<string, string[] | null>;
type $Values = Map<string, $Text>;
type $Slot = { name: string; repeated: boolean };
type $Filled = { route: $Route; path: string; host: string | undefined; names: Set<string>; used: number; unasked: number };

function $link(name: string, params: object | undefined, extras: LinkExtras | undefined, routes: $Route[]): string {
  const given = $entries(params);
  const raw = new Map<string, unknown>(Object.entries(params || {}));
  const refusals: string[] = [];
  let best: ($Filled & { query: $Query }) | undefined;
  for (const route of routes) {
    try {
      const bare = $fill(route, given, raw);
      // A persisted value may be a token, so it stays on the page's own origin.
      const filled = $withQuery(bare, given, extras, $origin(bare) ? new Map() : $persisted(route));
      if (!best || filled.used > best.used || (filled.used === best.used && filled.unasked < best.unasked)) {
        best = filled;
      }
    } catch (refusal) {
      if (!(refusal instanceof LinkError)) {
        throw refusal;
      }
      refusals.push(refusal.message);
    }
  }
  if (!best) {
    throw new LinkError("No link to " + name + ": " + refusals.join("; ") + ".");
  }
  const basePath = best.route.annotated ? "" : site.basePath;
  const path = basePath && best.path === "/" ? basePath : basePath + best.path;
  return $origin(best) + site.contextPath + path + $tail(best.query, extras);
}

/** A map, since a parameter may be called constructor. */
function $entries(object: object | undefined): Map<string, string[] | null> {
  const entries = new Map<string, string[] | null>();
  for (const [name, value] of Object.entries(object || {}) as [string, unknown][]) {
    if (value !== undefined) {
      const items: unknown[] = Array.isArray(value) ? value : [value];
      const texts = items.filter((item) => item !== null && item !== undefined).map((item) => $text(name, item));
      entries.set(name, value === null ? null : texts);
    }
  }
  return entries;
}

function $text(name: string, value: unknown): string {
  if (typeof value === "string" || typeof value === "bigint" || typeof value === "boolean") {
    return String(value);
  }
  if (typeof value !== "number" || !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
    throw new LinkError("The value of " + name + " has no exact text. Pass it as a string or a bigint.");
  }
  const [digits = "", exponent] = String(Math.abs(value)).split("e-");
  const plain = exponent ? "0." + "0".repeat(Number(exponent) - 1) + digits.replace(".", "") : digits;
  return value < 0 ? "-" + plain : plain;
}

function $fill(route: $Route, given: Map<string, string[] | null>, raw: Map<string, unknown>): $Filled {
  const defaults: $Values = new Map(route.defaults);
  const slots = $slots(route.path.concat(route.host || []), false);
  for (const slot of slots) {
    if (slot.repeated && !defaults.has(slot.name)) {
      defaults.set(slot.name, []);
    }
  }
  const values: $Values = new Map(defaults);
  const names = new Set(slots.map((slot) => slot.name));
  for (const { name, repeated } of slots) {
    const items = given.get(name) || [];
    if (!repeated && items.length > 1) {
      throw new LinkError(name + " takes one value, not " + $shown(items));
    }
    // An empty text is no value, but as the item of a list it is an empty segment.
    if (repeated && Array.isArray(raw.get(name)) ? items.length > 0 : items[0]) {
      values.set(name, repeated ? items : items.join(""));
    }
  }
  let unasked = 0;
  for (const [name, fixed] of route.defaults || []) {
    if (!names.has(name)) {
      const asked = given.get(name);
      names.add(name);
      if (!asked) {
        unasked++;
      } else if (!$same(asked, typeof fixed === "string" ? [fixed] : fixed)) {
        throw new LinkError(name + " is " + $shown(asked) + ", but the route fixes it as " + $shown(fixed));
      }
    }
  }
  return {
    route,
    path: $write(route.path, "/", values, defaults),
    host: route.host && $write(route.host, ".", values, defaults),
    names,
    used: Array.from(names).filter((name) => given.get(name)).length,
    unasked,
  };
}

function $slots(parts: $Part[], repeated: boolean): $Slot[] {
  const slots: $Slot[] = [];
  for (const part of parts) {
    if ("name" in part) {
      slots.push({ name: part.name, repeated });
    } else if ("parts" in part) {
      slots.push(...$slots(part.parts, repeated || part.repeats));
    }
  }
  return slots;
}

/** Writes a path or a host, and makes sure that its template reads the same values back. */
function $write(template: $Part[], separator: string, values: $Values, defaults: $Values): string {
  const names = $slots(template, false).map((slot) => slot.name);
  // The variables whose groups are written although they hold only defaults.
  const forced = new Set<string>();
  const written = new Set<string>();

  function append(parts: $Part[], item: number): string {
    let out = "";
    for (const part of parts) {
      if ("text" in part) {
        out += part.encoded;
      } else if ("name" in part) {
        const value = values.get(part.name);
        written.add(part.name);
        out += $value(part, separator, Array.isArray(value) ? value[item] : value);
      } else {
        const inner = $slots(part.parts, false).map((slot) => slot.name);
        const needed =
          !part.optional || inner.some((name) => forced.has(name) || !$same(values.get(name), defaults.get(name)));
        const counts = item < 0 && part.repeats;
        const list = counts && inner[0] ? values.get(inner[0]) : undefined;
        const times = !needed ? 0 : Array.isArray(list) ? Math.max(1, list.length) : 1;
        for (let i = 0; i < times; i++) {
          out += append(part.parts, counts ? i : item);
        }
      }
    }
    return out;
  }

  for (;;) {
    written.clear();
    const out = append(template, -1);
    const text = separator === "/" && !out.startsWith("/") ? "/" + out : out;
    const read = $readBack(template, separator, text);
    const wrong = names.find((name) => !read || !$same(read.get(name) || defaults.get(name), values.get(name)));
    if (wrong === undefined) {
      return text;
    }
    const shifted = names.find(
      (name) => read && read.has(name) && (values.get(name) || "").length > 0 && !written.has(name) && !forced.has(name),
    );
    if (shifted === undefined) {
      throw new LinkError(wrong + " is " + $shown(values.get(wrong)) + ", but " + text + " would not be read that way");
    }
    forced.add(shifted);
  }
}

function $value(variable: $Variable, separator: string, value: string | undefined): string {
  const { name, regex } = variable;
  if (value === undefined || (value === "" && !regex)) {
    throw new LinkError(name + " is missing or empty");
  }
  if (regex && !$ends(regex, value, 0, value.length)(value.length)) {
    throw new LinkError(name + " is " + $shown(value) + ", which does not match " + regex.source);
  }
  if (separator === "/") {
    return regex ? value.split("/").map($encode).join("/") : $encode(value);
  }
  if (!$isHost(value) || (!regex && value.includes("."))) {
    throw new LinkError(name + " is " + $shown(value) + ", which is not a label of a host");
  }
  return value;
}

function $readBack(template: $Part[], separator: string, link: string): $Values | undefined {
  if (link.length > 8192) {
    throw new LinkError("its values make the path longer than 8192 characters");
  }
  if (separator === ".") {
    if ($slots(template, false).length > 0 && !$isHost(link)) {
      throw new LinkError(link + " is not a valid host");
    }
    return $read(template, separator, link, link);
  }
  const segments = link.split("/").map(decodeURIComponent);
  if (link.includes("//") || segments.includes(".") || segments.includes("..")) {
    throw new LinkError(link + " has an empty segment, or one of dots");
  }
  // In the masked path, a slash that was escaped is neither a separator nor part of a literal.
  const masked = segments.map((segment) => segment.split("/").join("\u0000")).join("/");
  return $read(template, separator, segments.join("/"), masked);
}

type $Step = { text: string } | { variable: $Variable; repeated: boolean } | { targets: number[] };

function $compile(parts: $Part[], repeated: boolean, steps: $Step[]): $Step[] {
  for (const part of parts) {
    if ("parts" in part) {
      const targets = [steps.length + 1];
      const body = steps.push({ targets });
      $compile(part.parts, repeated || part.repeats, steps);
      if (part.repeats) {
        steps.push({ targets: [body, steps.length + 1] });
      }
      if (part.optional) {
        targets.push(steps.length);
      }
    } else {
      steps.push("name" in part ? { variable: part, repeated } : part);
    }
  }
  return steps;
}

/** Reads as the server does: it backtracks on a stack of its own, and tries no step twice at one position. */
function $read(template: $Part[], separator: string, text: string, masked: string): $Values | undefined {
  type Taken = { name: string; repeated: boolean; from: number; end: number; earlier: Taken | undefined };
  type Move = { step: number; position: number; taken: Taken | undefined };
  const steps = $compile(template, false, []);
  const row = text.length + 1;
  const tried = new Uint8Array((steps.length + 1) * row);
  const open: Move[] = [{ step: 0, position: 0, taken: undefined }];
  for (let move = open.pop(); move; move = open.pop()) {
    const { step, position, taken } = move;
    if (tried[step * row + position]) {
      continue;
    }
    tried[step * row + position] = 1;
    const current = steps[step];
    // The first slash of a path is implied.
    const from = position === 0 && separator === "/" ? 1 : position;
    if (!current) {
      if (from === text.length) {
        const values: $Values = new Map();
        for (let value = taken; value; value = value.earlier) {
          const captured = text.slice(value.from, value.end);
          if (captured) {
            values.set(value.name, value.repeated ? [captured].concat(values.get(value.name) || []) : captured);
          }
        }
        return values;
      }
    } else if ("text" in current) {
      const start = current.text.startsWith("/") ? position : from;
      if (masked.startsWith(current.text, start)) {
        open.push({ step: step + 1, position: start + current.text.length, taken });
      }
    } else if ("targets" in current) {
      for (const target of current.targets.slice().reverse()) {
        open.push({ step: target, position, taken });
      }
    } else {
      const { name, regex, spans } = current.variable;
      const next = spans ? -1 : masked.indexOf(separator, from);
      const limit = next < 0 ? text.length : next;
      const accepts = regex ? $ends(regex, text, from, limit) : (end: number) => end > from;
      const offer = (end: number): void => {
        const splitsPair = end > 0 && (text.codePointAt(end - 1) || 0) > 65535;
        if (!tried[(step + 1) * row + end] && !splitsPair && accepts(end)) {
          const value = { name, repeated: current.repeated, from, end, earlier: taken };
          open.push({ step: step + 1, position: end, taken: value });
        }
      };
      // The last offer is tried first: the longest, but without a regex the end of the segment comes last.
      if (!regex) {
        offer(limit);
      }
      for (let end = from; end < limit + (regex ? 1 : 0); end++) {
        offer(end);
      }
    }
  }
  return undefined;
}

/** Tells for each end up to the limit whether the text from the start to there matches. */
function $ends(regex: $Regex, text: string, start: number, limit: number): (end: number) => boolean {
  if ("script" in regex) {
    const pattern = new RegExp("^(?:" + regex.script + ")$", "u");
    return (end) => pattern.test(text.slice(start, end));
  }
  const ends = new Set<number>();
  let state: number[] | undefined = regex.states[0];
  for (let at = start; state && at <= limit; at++) {
    const row: number[] = state;
    const unit = text.charCodeAt(at);
    if (row[0]) {
      ends.add(at);
    }
    const step = row.findIndex((first, i) => i % 3 === 1 && first <= unit && unit <= Number(row[i + 1]));
    state = step < 0 ? undefined : regex.states[Number(row[step + 2])];
  }
  return (end) => ends.has(end);
}

/** Nothing, unless the route is on another host or scheme than the page. */
function $origin({ route, host }: $Filled): string {
  const page = new RegExp("^(https?)://(\\[.*\\]|[^:/]+)(:[0-9]+)?").exec(site.origin.toLowerCase());
  const [, pageScheme = "https", pageHost, port = ""] = page || [];
  const scheme = route.scheme || pageScheme;
  if ((host === undefined || host === pageHost) && (!page || scheme === pageScheme)) {
    return "";
  }
  return scheme + "://" + (host || pageHost) + (scheme === pageScheme ? port : "");
}

/** What the current page's route names in `persist-query`. For a page whose route was not exported, the link's route stands in. */
function $persisted(target: $Route): Map<string, string[]> {
  const persisted = new Map<string, string[]>();
  if ($pages.length === 0) {
    return persisted;
  }
  const location = (globalThis as { location?: { href?: string } }).location;
  const url = new RegExp("^(?:https?://([^/:?#]*)[^/?#]*)?([^?#]*)[?]?([^#]*)");
  const [, host = "", path = "", query = ""] = url.exec(site.page || (location && location.href) || "") || [];
  const names = ($pages.find((page) => $isAt(page, host.toLowerCase(), path)) || target).persistQuery || [];
  for (const pair of query.split("+").join(" ").split("&")) {
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    try {
      const name = decodeURIComponent(pair.slice(0, equals));
      if (names.includes(name)) {
        persisted.set(name, (persisted.get(name) || []).concat(decodeURIComponent(pair.slice(equals + 1))));
      }
    } catch {
      // As on the server, a pair with a bad escape is left out.
    }
  }
  return persisted;
}

function $isAt(route: $Route, host: string, path: string): boolean {
  const prefix = site.contextPath + site.basePath;
  try {
    return (
      (path + "/").startsWith(prefix + "/") &&
      $readBack(route.path, "/", path.slice(prefix.length) || "/") !== undefined &&
      (!route.host || !host || $readBack(route.host, ".", host) !== undefined)
    );
  } catch {
    return false;
  }
}

function $meets({ value, negated }: $Condition, first: string | undefined): boolean {
  return negated !== (value === undefined ? first !== undefined : first === value);
}

/** Adds what the page passes on and what the conditions fix, and counts the parameters of the conditions like the route's own. */
function $withQuery(
  filled: $Filled,
  given: $Query,
  extras: LinkExtras | undefined,
  persisted: Map<string, string[]>,
): $Filled & { query: $Query } {
  const conditions = filled.route.params || [];
  const query = new Map(Array.from(given).filter(([name, texts]) => !filled.names.has(name) && texts && texts.length));
  $entries(extras && extras.query).forEach((texts, name) => query.set(name, texts));
  persisted.forEach((texts, name) => {
    const refused = conditions.some((condition) => condition.name === name && !$meets(condition, texts[0]));
    if (!given.has(name) && !query.has(name) && !filled.names.has(name) && !refused) {
      query.set(name, texts);
    }
  });
  let { used, unasked } = filled;
  for (const condition of conditions) {
    const { name, value, negated, required } = condition;
    const first = (query.get(name) || [])[0];
    if ($meets(condition, first)) {
      used += negated ? 0 : 1;
    } else if (first !== undefined) {
      throw new LinkError(name + " is " + $shown(first) + ", which its params condition refuses");
    } else if (value === undefined && required) {
      throw new LinkError(name + " is missing, which its params condition requires");
    } else {
      unasked++;
      query.delete(name);
      query.set(name, value === undefined ? null : [value]);
    }
  }
  return Object.assign({}, filled, { used, unasked, query });
}

function $tail(query: $Query, extras: LinkExtras | undefined): string {
  const pairs: string[] = [];
  query.forEach((texts, name) => (texts || []).forEach((text) => pairs.push($encode(name) + "=" + $encode(text))));
  const fragment = extras && extras.fragment ? "#" + $encodeFragment(extras.fragment) : "";
  return (pairs.length > 0 ? "?" + pairs.join("&") : "") + fragment;
}

function $encode(text: string): string {
  try {
    const marks = new RegExp("[!\u0027()*]", "g");
    return encodeURIComponent(text).replace(marks, (mark) => "%" + mark.charCodeAt(0).toString(16).toUpperCase());
  } catch {
    throw new LinkError($shown(text) + " holds half of a surrogate pair");
  }
}

/** RFC 3986 allows more in a fragment than in a value. */
function $encodeFragment(text: string): string {
  return $encode(text).replace(new RegExp("%(2[146-9ABCF]|3[ABDF]|40)", "g"), (escape) => decodeURIComponent(escape));
}

function $isHost(host: string): boolean {
  const label = new RegExp("^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$");
  return host.length <= 253 && host.split(".").every((part) => label.test(part));
}

function $same(a: $Text | undefined, b: $Text | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function $shown(value: $Text | undefined): string {
  return value === undefined ? "absent" : JSON.stringify(value).slice(0, 100);
}
