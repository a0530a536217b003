// Made by "npm run font" from the sheets in ../../font.

/** Each glyph's code point, less the one before. */
export const STEPS: readonly number[] = [
  33, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 35, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 1,
  1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 1, 1, 1, 1, 1, 7, 2, 6, 1, 1, 3, 1, 2, 1, 4, 2, 1, 1, 7, 2,
  1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 3, 4, 1, 12, 2, 13, 1, 4, 3, 1, 10, 1, 1, 10, 1, 1, 1, 1, 1, 7, 1, 1, 7, 1,
  18, 1, 1, 7, 1, 5, 11, 16, 168, 34, 167, 1, 1, 1, 1, 2, 1, 1, 2, 1, 1, 26, 1, 1, 94, 2, 1, 1, 2, 2, 2, 3, 1,
  4, 3, 3, 2, 3, 3, 2, 1, 7, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 57, 2, 5,
  1, 1, 4, 2, 3, 2, 1, 1, 1, 2, 8, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 2, 1, 1, 1, 2, 1, 1, 2, 3, 2, 2,
  1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 2, 5, 1, 5, 49, 1, 6669, 373, 5, 1, 1, 2, 1, 1, 2, 2, 4, 10, 9, 1, 65, 7, 42,
  8, 6, 2, 1, 89, 12, 110, 1, 1, 1, 1, 1, 137, 42, 24, 4, 1, 446, 399, 4, 6, 4, 339,
];

/** Eight rows for each glyph, with a row's five dots as a digit in base 32. */
export const ROWS: string =
  '44444040aaa00000aavavaa04fke5u40pp248jj0ckk8lid044800000248884208422248004lel400044v440000000cc8' +
  '000v000000000cc011248gg0ehjlphe04ck444v0eh168gv0eh161he026aiv220vggu11u068guhhe0v1224440ehhehhe0' +
  'ehhf12c00cc0cc000cc0cc800248420000v0v00008424800eh164040ehnlngf0ehhvhhh0uhhuhhu0ehggghe0uhhhhhu0' +
  'vgguggv0vgguggg0ehgjhhf0hhhvhhh0e44444e071111he0hikokih0ggggggv0hrllhhh0hppljjh0ehhhhhe0uhhuggg0' +
  'ehhhlid0uhhuihh0ehge1he0v4444440hhhhhhe0hhhhaa40hhhllrh0hha4ahh0hha44440v1248gv0e88888e0gg842110' +
  'e22222e04ah000000000000v8400000000e1fhf0gguhhhu000fgggf011fhhhf000ehvgf0788u888000fhhf1egguhhhh0' +
  '40c444e0206222icgghisih0c444446000qllll000uhhhh000ehhhe000uhhugg00fhhf1100mpggg000fge1u088u88870' +
  '00hhhhf000hhaa4000hhlla000ha4ah000hhhf1e00v248v0344o443044444440o44344o0008l20004044444004fkkf40' +
  '698s88v00heaeh00hav4v44044404440fgehe1u0a0000000ehnpnhe0c2eae0e0005aka50000v1100ehtrthe0v0000000' +
  'ciic000044v440v0o48s0000s84o000024000000fttd5550000cc0000000004c8o8s00004aa40e0000ka5ak0ggi4bn10' +
  'ggi79270o8q4bn10404cghe04a0ehvh0dm0ehvh0hehhvhh04a4ahvh0fkkvkkn0ehgghe4c4a0e44e0u99t99u0hehhhhe0' +
  '0ha4ah00fjjlppu04a0hhhe0h0hhhhe0guhhugg0ciikihm0dm0fhjd04a4fhjd000q5fkb000fggf4c4a0c44e0a4a1fhe0' +
  'dm0uhhh0840ehhe0240ehhe04a0ehhe0dm0ehhe0040v040000fjlpu0840hhhf0240hhhf04a0hhhf0gguhhugghe0ehvh0' +
  'he0fhjd033eiiie0272eiie0he0fgjhfhe0fhf1e24fhhf1eavaeaaa08s8e999000c444e0jhhhhhm0h0jhhhh6iikgggv0' +
  'p9a88860gggiggv0o88a886088aco8f0c456ck60gg699990hppljhh600uhhhh6fkknkkf000alnkb099s88870v44e4440' +
  '88u8s8704alhhhe04a4hhhf04ahhlrh078888880eh1vhhe0006222ic00e1vhe084000000240000004a000000dm000000' +
  'e0000000he00000040000000a0000000ea0000005a000000a4000000000000080000000c00000003km99f990nk474470' +
  'll575550ni222270mp999960ll5222202l0c4430vgggggg044aahhv0ehhvhhe044aahhh0v00e00v0vhhhhhh0vg848gv0' +
  '4ellle40lllle440ehhhaar02l0ihhe000diiid0ciiuhhug00hhaa44e84ehhe000fgegf0v248gge200mphhh1ciiuiic0' +
  '00c4443000hisih0844aahh000iiitgg00hhiac0v8868ge200vaaa9000ehhhug00fgge1600fihhe000v4443000ihhhe0' +
  '00illle400ha44ah00lllle400ahlla0u88e9992ehgsghe0ckkmllm0kkkullm0u88e9990hhhhhhv4vgguhhu06aaaaavh' +
  'lle4ell0eh1e1he0hjjlpph0a4hjlph0799999h0hhhf1he0iiiiiiv1hhhf1110llllllv0llllllv1o88e99e0hhhpllp0' +
  'ggguhhu0eh171he0illtlli0fhhf9hh078guhhe000uhuhu000vgggg0006aaavh00llell000u1e1u000hjlph0he0jlph0' +
  '007999h000hrlhh000hhvhh000vhhhh000v4444004ellle400iiiiv100hhf11000llllv000llllv100o8e9e000hhplp0' +
  '00gguhu000u171u000iltli000fhf9h08s8e999200fgsgf000ckmlm000kkulm000hhhhv41vggggg001vgggg0uhimhhm0' +
  '000v000024600000c480000000000c489ir00000r9i0000000000r9i44v4444000eee000000000l0pq48grr000248420' +
  '008424800s0000000000o48s78u8u870e1v4vge08acqcpe004ellhh0e99u8u80iqmi0757s880rlh0048v84004el44440' +
  '042v24004444le4000ava0004el4le4000alla000dm0dm0012v4v8g03cgc30v0o616o0v000000hv0044eev008cefec80' +
  '0vee440026eue6200012k800';
