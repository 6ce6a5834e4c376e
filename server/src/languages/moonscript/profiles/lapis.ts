/** The web framework Lapis. */
import { wordSet } from "../words.ts";
import type { Family, Profile } from "./profile.ts";

const TAGS = wordSet(`
  a abbr acronym address applet area article aside audio b base bdi bdo big blockquote body br button canvas caption
  center circle cite code col colgroup data datalist dd del details dfn dialog div dl dt em embed fieldset figcaption
  figure font footer form frame frameset g h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe img input ins kbd label
  legend li line link main map mark menu meta meter nav nobr noscript object ol optgroup option output p param path picture
  polygon polyline pre progress q rect rp rt ruby s samp script section slot small source span strike strong style sub
  summary sup svg tbody td template textarea tfoot th thead time title tr track tt u ul var video wbr
  capture element html_5 raw render text widget`);

const REQUEST = "lapis.request.Request";
const PAGINATOR = "lapis.db.pagination.OffsetPaginator";

const APPLICATION: Family = {
  names: ["lapis.application.Application", "lapis.Application"],
  extender: "extend",
  routes: {
    keys: /^(\/|(default_route|handle_404|handle_error)$)/,
    methods: ["before_filter", "match", "get", "post", "put", "delete"],
  },
};

const MODEL: Family = {
  names: ["lapis.db.base_model.BaseModel", "lapis.db.model.Model"],
  extender: "extend",
  classResults: {
    create: "self",
    find: "self",
    load: "self",
    find_all: "self[]",
    load_all: "self[]",
    select: "self[]",
    paginated: `${PAGINATOR}<self>`,
  },
  relations: {
    list: "relations",
    renaming: { option: "as", of: "get_NAME" },
    kinds: {
      belongs_to: { NAME: "CLASS", NAME_id: "integer", get_NAME: "fun(self): CLASS" },
      has_one: { NAME: "CLASS", get_NAME: "fun(self): CLASS" },
      has_many: {
        NAME: "CLASS[]",
        get_NAME: "fun(self): CLASS[]",
        get_NAME_paginated: `fun(self, options?: table): ${PAGINATOR}<CLASS>`,
      },
      fetch: { NAME: "any", get_NAME: "fun(self): any" },
      polymorphic_belongs_to: {
        NAME: "any",
        NAME_id: "integer",
        NAME_type: "integer",
        get_NAME: "fun(self): any",
        "@NAME_types": "lapis.db.base_model.Enum",
        "@model_for_NAME_type": "fun(self, type): any",
        "@NAME_type_for_model": "fun(self, model): integer",
        "@NAME_type_for_object": "fun(self, object): integer",
      },
    },
  },
  columns: [
    [/\[\]|^json/i, "table"],
    [/^bool/i, "boolean"],
    [/^((big|medium|small|tiny)?(int|integer|serial)|decimal|double|float|numeric|real)\b/i, "number"],
    [/./, "string"],
  ],
};

export const LAPIS: Profile = {
  autoloaders: ["lapis.util.autoload"],
  configuration: {
    writers: ["lapis.config", "lapis.config.config"],
    readers: ["lapis.config.get"],
    module: "config",
    commands: ["set", "unset", "include"],
  },
  tags: TAGS,
  templates: [".etlua"],
  handlers: {
    self: REQUEST,
    wrappers: [
      "lapis.application.capture_errors",
      "lapis.application.capture_errors_json",
      "lapis.application.json_params",
      "lapis.application.respond_to",
      "lapis.cache.cached",
      "lapis.validate.with_params",
    ],
    modules: "actions",
  },
  families: [
    APPLICATION,
    MODEL,
    { names: [REQUEST, "lapis.request", "lapis.application.Request"], loaders: { flow: "flows" } },
    { names: ["lapis.flow.Flow"], extender: "extend", loaders: { flow: "flows" }, delegate: REQUEST },
    {
      names: ["lapis.html.Widget", "lapis.eswidget"],
      extender: "extend",
      includer: "include",
      delegate: REQUEST,
      takesFields: true,
    },
    {
      names: ["lapis.db.pagination.Paginator"],
      results: {
        after: "T[]",
        before: "T[]",
        get_all: "T[]",
        get_page: "T[]",
        each_item: "fun(): T",
        each_page: "fun(): T[], integer",
      },
    },
  ],
};
