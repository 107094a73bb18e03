package calder.views.canvas;

import calder.views.canvas.Canvas.Anchor;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Draws on a white image in memory. */
public final class PixelCanvas implements Canvas {
  private final BufferedImage image;
  private final Graphics2D graphics;

  /** An image of an area, with {@code scale} pixels to a unit of length. */
  public PixelCanvas(Rectangle2D area, double scale) {
    image =
        Raster.blank(
            (int) Math.round(scale * area.getWidth()),
            (int) Math.round(scale * area.getHeight()),
            BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(scale, scale);
    graphics.translate(-area.getX(), -area.getY());
  }

  public byte[] png(double pixelsPerInch) {
    return Raster.png(image, pixelsPerInch);
  }

  public Raster raster() {
    int width = image.getWidth();
    int height = image.getHeight();
    return new Raster(width, height, image.getRGB(0, 0, width, height, null, 0, width));
  }

  @Override
  public void fill(Shape shape, int colour) {
    graphics.setColor(new Color(colour));
    graphics.fill(shape);
  }

  @Override
  public void stroke(Shape shape, int colour, double width) {
    graphics.setColor(new Color(colour));
    graphics.setStroke(
        new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    graphics.draw(shape);
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, double size, int colour) {
    AffineTransform place = Typeface.place(text, x, y, anchor, size);
    fill(place.createTransformedShape(Typeface.outline(text, size)), colour);
  }

  @Override
  public void image(Raster raster, Rectangle2D place) {
    AffineTransform stretch = AffineTransform.getTranslateInstance(place.getX(), place.getY());
    stretch.scale(place.getWidth() / raster.width(), place.getHeight() / raster.height());
    graphics.drawImage(raster.image(), stretch, null);
  }
}
