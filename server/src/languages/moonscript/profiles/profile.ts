/**
 * What a host or a framework does in ways that its code does not show. A value is named by its module and the members that
 * lead to it, as "lapis.util.autoload" is, whether or not that module is installed. Types are written as in LuaCATS.
 */
export interface Profile {
  /** Definitions that we may not ship, and the globals that they describe in full. */
  readonly download?: { readonly id: string; readonly title: string; readonly globals: readonly string[] };
  /** The functions whose result has a member for each module below the prefixes that they are given. */
  readonly autoloaders?: readonly string[];
  readonly configuration?: Configuration;
  /** The globals that a builder of HTML makes when they are called. */
  readonly tags?: ReadonlySet<string>;
  /** The extensions of files that have Lua among their text. */
  readonly templates?: readonly string[];
  readonly handlers?: Handlers;
  readonly families?: readonly Family[];
}

/** A language in which any global that is called sets the key of its name. */
export interface Configuration {
  /** The functions that take a block of it. */
  readonly writers: readonly string[];
  /** The functions that return the keys. */
  readonly readers: readonly string[];
  /** The module in which a project writes it. */
  readonly module: string;
  /** The globals of a block that are no keys. */
  readonly commands: readonly string[];
}

/** Functions that are called with something else for `self` than the place where they are written suggests. */
export interface Handlers {
  readonly self: string;
  /** The functions that take handlers, also inside tables. */
  readonly wrappers: readonly string[];
  /** The prefix of the modules that are one handler each. */
  readonly modules: string;
}

/** A class of the framework, with all that extend it. */
export interface Family {
  /** The class where it is declared, and then its other names. */
  readonly names: readonly string[];
  /** What methods return. `self` is an instance of the receiver's class, and `T` is the argument of the receiver's type. */
  readonly results?: Readonly<Record<string, string>>;
  readonly classResults?: Readonly<Record<string, string>>;
  /** The class method that makes a subclass from a table. */
  readonly extender?: string;
  /** The class method that copies the methods of another class, which may be given by its module's name. */
  readonly includer?: string;
  /** The methods that make an instance of a module's class, with the prefix of those modules. */
  readonly loaders?: Readonly<Record<string, string>>;
  /** The type whose members an instance has where it lacks its own. */
  readonly delegate?: string;
  /** Whether the pairs of the constructor's first argument become fields. */
  readonly takesFields?: boolean;
  /** Where handlers stand: under keys that match or are tables, and among the arguments of methods. */
  readonly routes?: { readonly keys: RegExp; readonly methods: readonly string[] };
  readonly relations?: Relations;
  /** The type of a column, by its type in a `CREATE TABLE` in the comment above the class. */
  readonly columns?: readonly (readonly [RegExp, string])[];
}

/** A list of `{"name", kind: "Class"}`, each of which gives members. */
export interface Relations {
  /** The class member that holds the list. */
  readonly list: string;
  /** By kind, the types of the members. In both, `NAME` stands for the relation's name and `CLASS` for its class. */
  readonly kinds: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The option that gives a getter another name, and the usual one. A leading `@` marks a member of the class. */
  readonly renaming: { readonly option: string; readonly of: string };
}
