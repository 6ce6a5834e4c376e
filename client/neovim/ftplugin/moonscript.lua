require("pentaglot.buffer").set_up("moonscript")
