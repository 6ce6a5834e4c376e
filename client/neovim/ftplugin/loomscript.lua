require("pentaglot.buffer").set_up("loomscript")
