/** Vega's SVG, less all that draws nothing. A report holds hundreds of plots, and a browser must read every element. */

/** The labels of the ticks keep their class, by which a program can find them. */
const UNUSED =
  / (?:class(?!="[^"]*role-axis-label)|role|aria-[a-z]+|pointer-events|font-family)="[^"]*"| (?:opacity|stroke-width)="1"| transform="translate\(0,0\)"/g;

export function slimmed(svg: string): string {
  // For each open group, whether its tags are kept.
  const groups: boolean[] = [];
  return svg.replace(/<[^>]*>/g, (tag) => {
    if (/^<path class="(back|fore)ground"/.test(tag) && !tag.includes(" stroke=")) {
      return "";
    }
    const slim = tag.replace(UNUSED, "").replace(/(?<= (?:d|transform)=")[^"]*/g, shortened);
    if (/^<g[ >]/.test(slim) && !slim.endsWith("/>")) {
      groups.push(slim !== "<g>");
      return slim === "<g>" ? "" : slim;
    }
    return slim === "<g/>" || (slim === "</g>" && !groups.pop()) ? "" : slim;
  });
}

/** A hundredth of a pixel is enough. */
function shortened(path: string): string {
  return path.replace(/\d+\.\d{3,}(e-\d+)?/g, (number) => String(Number(Number(number).toFixed(2))));
}
