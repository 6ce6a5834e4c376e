module.exports = {
  name: "moonscript",
  language: require("../../build/Release/tree_sitter_moonscript_binding.node").language,
  nodeTypeInfo: require("../../src/node-types.json"),
};
