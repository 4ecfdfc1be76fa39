package org.calib.dsl.internal;

/** Sets the language up outside Eclipse. */
public class CalibStandaloneSetup extends CalibStandaloneSetupGenerated {}
