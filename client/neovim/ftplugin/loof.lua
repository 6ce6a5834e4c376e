require("pentaglot.buffer").set_up("loof")
