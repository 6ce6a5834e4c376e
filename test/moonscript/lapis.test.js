import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/features/hover.ts";
import { editing } from "../support/features.js";
import { cursor } from "../support/project.js";
import { declared, leadsTo, MAIN, offered, problems } from "./support.js";

/** A stand-in with the names of Lapis's classes, and none of its metaprogramming. */
const LAPIS = {
  "lapis/init.moon": 'import Application from require "lapis.application"\n{:Application}',
  "lapis/application.moon":
    "class Application\n  match: (path, action) =>\n  before_filter: (filter) =>\n{:Application, respond_to: (verbs) ->}",
  "lapis/request.moon": "class Request\n  new: => @params = {}\n  url_for: (name) => ''\n  flow: (name) =>",
  "lapis/html.moon": "class Widget\n  @include: (other) =>\n  content_for: (name) =>\n{:Widget}",
  "lapis/flow.moon": "class Flow\n{:Flow}",
  "lapis/db/base_model.moon": `class Enum
  to_name: (value) => ''
enum = (values) -> setmetatable values, Enum.__base
class BaseModel
  @find: (...) =>
  update: (...) =>
{:BaseModel, :enum}`,
  "lapis/db/model.moon":
    'import BaseModel, enum from require "lapis.db.base_model"\nclass Model extends BaseModel\n{:Model, :enum}',
  "lapis/db/pagination.moon": "class Paginator\nclass OffsetPaginator extends Paginator\n{:OffsetPaginator}",
};

const PROJECT = {
  "models.moon": 'import autoload from require "lapis.util"\nautoload "models"',
  "models/users.moon": `import Model, enum from require "lapis.db.model"
-- CREATE TABLE users (
--   id integer NOT NULL,
--   name character varying(255)
-- );
class Users extends Model
  @roles: enum admin: 1
  @relations: {
    {"posts", has_many: "UserPosts"}
    {"boss", belongs_to: "Users", as: "find_boss"}
  }
  greet: => ''`,
  "models/user_posts.moon": 'import Model from require "lapis.db.model"\nclass UserPosts extends Model',
  "app.moon": `lapis = require "lapis"
import Users from require "models"
class extends lapis.Application
  @before_filter => @current_user = Users\\find 1`,
  "flows/login.moon": 'class Login extends require("lapis.flow").Flow\n  sign_in: => true',
  "widgets/helpers.moon": "class Helpers\n  icon: => ''",
  "config.moon": 'config = require "lapis.config"\nconfig "test", ->\n  port 80\n  postgres ->\n    database "a"',
};

const IMPORTS = `lapis = require "lapis"
import Users from require "models"
import respond_to from require "lapis.application"
import Widget from require "lapis.html"
`;
const app = (code, library = LAPIS) => ({ [MAIN]: IMPORTS + code, ...PROJECT, ...library });
const route = (line) => `class extends lapis.Application\n  ${line}`;

describe.for([
  ["with", LAPIS],
  ["without", {}],
])("%s the framework's own code", ([, library]) => {
  test.for([
    ["‸x = Users\\find 1", "x: Users"],
    ["‸x = Users\\select!", "x: Users[]"],
    ["‸x = Users\\find(1).name", "x: string"],
    ["‸x = Users\\create({})\\get_posts!", "x: UserPosts[]"],
    ["‸x = Users\\find(1)\\find_boss!.boss_id", "x: number"],
    ['‸x = require("models").UserPosts', "x: class UserPosts"],
    ['‸x = require("lapis.config").get!.postgres.database', "x: string"],
  ])("hover in %j", async ([code, expected]) => {
    expect(await declared(app(code, library))).toBe(expected);
  });

  test("members lead to what declares them", async () => {
    expect(await offered(app('require("models").‸', library))).toEqual(["UserPosts", "Users"]);
    expect(await leadsTo(app("‸Users", library))).toEqual(["users.moon:6"]);
    expect(await leadsTo(app("Users!.‸id", library))).toEqual(["users.moon:3"]);
    expect(await leadsTo(app("Users!\\‸get_posts_paginated!", library))).toEqual(["users.moon:9"]);
  });

  test("a misspelt relation or model is reported", async () => {
    const code = 'print Users\\find(1)\\get_psots!, Users!.unheard\nimport Usres from require "models"\nprint Usres';
    expect(await problems(app(code, library))).toEqual([
      "warning unknown-member get_psots",
      "warning unknown-import Usres",
    ]);
  });
});

test.for([
  [route('"/": => ‸x = @current_user'), "x: Users"],
  [route('[home: "/"]: unheard respond_to GET: => ‸x = @url_for ""'), "x: string"],
  [route('"/": => ‸x = @flow("login")\\sign_in!'), "x: boolean"],
  [route("handle_404: => ‸x = @"), "x: Request"],
  [route("helper: => ‸x = @"), "x: instance"],
  ['lapis.Application!\\match "/", => ‸x = @', "x: Request"],
  ['lapis.Application!\\match "/", (‸request) ->', "(parameter) request: Request"],
  ["respond_to POST: => ‸x = @", "x: Request"],
  ["class Page extends Widget\n  content: => ‸x = @current_user\\greet!", "x: string"],
  ['class Page extends Widget\n  @include "widgets.helpers"\n  content: => ‸x = @icon!', "x: string"],
  ["class Page extends Widget\n  content: => ‸x = @size\nPage size: 1", "x: number"],
  ["‸x = Users\\paginated!\\get_page 1", "x: Users[]"],
  ["‸x = Users.roles\\to_name Users.roles.admin", "x: string"],
  ["‸x = Users.roles.admin", "x: number"],
])("hover in %j", async ([code, expected]) => {
  expect(await declared(app(code))).toBe(expected);
});

test("a module of actions is a handler", async () => {
  const { file, offset } = await cursor(
    { ...app(""), "actions/home.moon": "=> ‸x = @url_for ''" },
    "actions/home.moon",
  );
  expect(hover(file, offset, "moonscript").markdown).toContain("x: string");
});

test("the keys of a configuration are no unknown globals, but its values may be", async () => {
  const code =
    'import config from require "lapis.config"\nshared = -> prot 1\nconfig "a", ->\n  include shared\n  host nmae\nport 1';
  expect(await problems(code)).toEqual(["warning unknown-name nmae", "warning unknown-name port"]);
  expect(await problems('->\n  secret "a"\n  mailer ->\n    sender "b"')).toEqual([]);
});

test("a widget's method is renamed at once only where Lapis can be read", async () => {
  const renamed = async (library) =>
    (await editing(app("class Page extends Widget\n  ‸inner: => 1", library))).renamed("b");
  expect(await renamed(LAPIS)).toEqual({ [MAIN]: `${IMPORTS}class Page extends Widget\n  b: => 1` });
  expect(await renamed({})).toContain("'Widget', which its class extends, is not known");
});
