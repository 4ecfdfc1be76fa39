<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.calib.feature" version="0.0.0">
    <category name="calib"/>
  </feature>
  <category-def name="calib" label="Calib"/>
</site>
