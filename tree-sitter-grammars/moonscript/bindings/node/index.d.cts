import type { Language } from "tree-sitter";

declare const grammar: Language;
export = grammar;
