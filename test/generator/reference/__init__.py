"""Plain interpreters, which share nothing with the compiler. They read generated text only."""
