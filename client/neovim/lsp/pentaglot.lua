return require("pentaglot.lsp").config()
