package com.wm.lang.ns;

/** A service's inputs and outputs. */
public class NSSignature {
  private final NSRecord input;
  private final NSRecord output;

  public NSSignature(NSRecord input, NSRecord output) {
    this.input = input;
    this.output = output;
  }

  public NSRecord getInput() {
    return input;
  }

  public NSRecord getOutput() {
    return output;
  }
}
