require("pentaglot.buffer").set_up("litestone")
