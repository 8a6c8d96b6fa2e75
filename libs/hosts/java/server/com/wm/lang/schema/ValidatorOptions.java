package com.wm.lang.schema;

/** Stands for the default options, which are the only ones. */
public class ValidatorOptions {}
