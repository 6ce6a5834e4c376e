module.exports = {
  name: "loomscript",
  language: require("../../build/Release/tree_sitter_loomscript_binding.node").language,
  nodeTypeInfo: require("../../src/node-types.json"),
};
