<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-shiftwright">
    <comment>Shiftwright shop</comment>
    <sub-class-of type="application/json"/>
    <icon name="shiftwright"/>
    <glob pattern="*.shiftwright"/>
  </mime-type>
</mime-info>
