FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

annotation { "Feature Type Name" : "Spacer", "Editing Logic Function" : "nowhere" } // FAULT unknown-name: no such function
export const spacer = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Hollow", "Defualt" : true } // FAULT unknown-key: misspelt key
        definition.hollow is boolean;
        annotation { "Name" : "Flip", "UIHint" : "OPOSITE_DIRECTION" } // FAULT unknown-member: misspelt hint
        definition.flip is boolean;
        annotation { "Name" : "Seen", "UIHint" : UIHint.HIDDEN } // FAULT unknown-member: no such member
        definition.seen is boolean;
    }
    {
    });
