/** The sheet's style. Its 190 × 258 mm fit within the margins of both A4 and Letter, and it reads in black and white. */
export const STYLE = `
@page{margin:10mm}
*{box-sizing:border-box;margin:0}
article{display:flex;flex-direction:column;gap:7px;width:190mm;min-height:258mm;margin:auto}
article+article{break-before:page}
body{font:10.5px/13px Arial,Helvetica,sans-serif;color:#000;background:#fff;overflow-wrap:anywhere}
@media screen{article{margin:10mm auto 25mm}}
header{display:flex;justify-content:space-between;align-items:end;gap:20px}
header p{flex:none;max-width:50%;text-align:right}
h1{font-size:20px;line-height:23px}
h2{font-size:11px}
h1 small{display:block;font-size:11px;line-height:14px;letter-spacing:1px;text-transform:uppercase}
h1 span{font-size:13px;font-weight:normal;white-space:nowrap}
h1 .stamp{width:fit-content;padding:1px 6px;border:2px solid;color:#b00;font-size:15px;line-height:18px}
dl{display:flex;justify-content:space-between;gap:12px;padding:5px 0;border-top:2px solid;border-bottom:1px solid}
dd b{display:block;font-size:15px;line-height:19px}
ul{padding-left:14px}
.dangers{padding:4px 8px;border:3px solid #b00;font-weight:bold}
.dangers h2{color:#b00;font-size:13px;line-height:16px;text-transform:uppercase}
.dangers:has(li:nth-child(5)) ul{columns:2;column-gap:24px}
li{break-inside:avoid}
.notes{display:flex;gap:16px}
.notes section{flex:2}
.notes section+section{flex:3}
table{width:100%;margin-bottom:3px;border-collapse:collapse}
th,td{padding:1px 4px;border-bottom:1px solid #aaa;text-align:right}
th{border-color:#000;font-size:10px}
td:first-child,td:nth-last-child(-n+2){font-weight:bold}
.member{max-width:130px;margin-left:auto;overflow:hidden;text-overflow:ellipsis;white-space:nowrap}
footer{padding-top:4px;border-top:2px solid;break-inside:avoid}
footer div{display:flex;margin-top:4px;border:1px solid}
footer span{flex:1;height:38px;padding:2px 4px}
footer span:first-child{flex:2}
footer span+span{border-left:1px solid}
svg{flex:none;margin:auto;overflow:visible}
article:not(:has(svg)) footer{margin-top:auto}
text{text-anchor:middle;dominant-baseline:central}
.start{text-anchor:start}
.end{text-anchor:end}
.title{font-size:12px;font-weight:bold}
.key{font-size:10px}
.name{fill:#0645ad;font-weight:bold}
.green{fill:#076b33;font-weight:bold}
.halo,.green{stroke:#fff;stroke-width:3;stroke-linejoin:round;paint-order:stroke}
.edge,.box,.thin,.sling,.plumb,.axis{fill:none;stroke:#000;stroke-linecap:round}
.thin{stroke:#666;stroke-width:.5}
.witness{stroke-dasharray:3 2.5}
.box{stroke:#076b33;stroke-width:.8;stroke-dasharray:.1 3}
.sling{stroke:#0645ad;stroke-width:1.2}
.plumb{stroke-width:.5;stroke-dasharray:7 3 1 3}
.axis{stroke:#076b33;stroke-width:1.8}
`;
