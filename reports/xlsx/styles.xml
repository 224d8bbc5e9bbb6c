<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">
<numFmts count="{{ places | length }}">{% for count in places %}<numFmt numFmtId="{{ 164 + loop.index0 }}" formatCode="0.0{{ "#" * (count - 1) }}"/>{% endfor %}</numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="5">
<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
{% for colour in ("FBDCDC", "FFF0C9", "E8ECF1") %}
<fill><patternFill patternType="solid"><fgColor rgb="FF{{ colour }}"/><bgColor indexed="64"/></patternFill></fill>
{% endfor %}
</fills>
<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border><border><left/><right/><top/><bottom style="thin"/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="{{ 3 * (places | length + 1) + 1 }}">
{% for fill in (0, 2, 3) %}{% for format in [0] + range(164, 164 + places | length) | list %}
<xf numFmtId="{{ format }}" fontId="0" fillId="{{ fill }}" borderId="0" xfId="0" applyNumberFormat="1" applyFill="1"/>
{% endfor %}{% endfor %}
<xf numFmtId="0" fontId="1" fillId="4" borderId="1" xfId="0" applyFont="1" applyFill="1" applyBorder="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>
