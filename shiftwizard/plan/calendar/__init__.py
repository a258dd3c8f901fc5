"""Works out, edits, checks and adds up the dated calendar that `stages/calendar` holds."""
