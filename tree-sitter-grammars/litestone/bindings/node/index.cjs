module.exports = {
  name: "litestone",
  language: require("../../build/Release/tree_sitter_litestone_binding.node").language,
  nodeTypeInfo: require("../../src/node-types.json"),
};
