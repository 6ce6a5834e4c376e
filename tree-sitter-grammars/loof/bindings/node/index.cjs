module.exports = {
  name: "loof",
  language: require("../../build/Release/tree_sitter_loof_binding.node").language,
  nodeTypeInfo: require("../../src/node-types.json"),
};
