// SPDX-License-Identifier: GPL-2.0
/*
 * Edge interrupts from one GPIO chip. As in Linux, disabling is lazy: the line is
 * masked only if an edge comes meanwhile, and that edge is delivered on enabling.
 */
#include "internal.h"

#define FIRST_IRQ	32

struct irq_line {
	struct irq_data data;
	irqreturn_t (*handler)(int irq, void *data);
	void *handler_data;
	unsigned int type, depth;
	bool masked, missed;
	struct hrtimer resend;
};

struct irq_domain {
	struct gpio_chip *chip;
	unsigned long valid;
	struct irq_line lines[BITS_PER_LONG];
};

static struct irq_domain domain;

static struct irq_line *line_of(unsigned int irq)
{
	WARN_ON(irq - FIRST_IRQ >= ARRAY_SIZE(domain.lines));

	return &domain.lines[irq - FIRST_IRQ];
}

static void set_masked(struct irq_line *line, bool masked)
{
	const struct irq_chip *chip = domain.chip->irq.chip;

	if (line->masked == masked)
		return;
	line->masked = masked;
	(masked ? chip->irq_mask : chip->irq_unmask)(&line->data);
}

void generic_handle_domain_irq(struct irq_domain *from, unsigned int hwirq)
{
	struct irq_line *line = &from->lines[hwirq];

	line->missed = line->depth || !line->handler;
	if (line->missed)
		set_masked(line, true);
	else
		line->handler(FIRST_IRQ + hwirq, line->handler_data);
}

static enum hrtimer_restart resend(struct hrtimer *timer)
{
	struct irq_line *line = container_of(timer, struct irq_line, resend);

	generic_handle_domain_irq(&domain, line->data.hwirq);

	return HRTIMER_NORESTART;
}

struct irq_domain *irq_domain_add(struct gpio_chip *chip)
{
	WARN_ON(domain.chip);
	domain.chip = chip;
	chip->irq.init_valid_mask(chip, &domain.valid, chip->ngpio);

	for (unsigned int i = 0; i < chip->ngpio; i++) {
		struct irq_line *line = &domain.lines[i];

		line->data = (struct irq_data){ .hwirq = i, .chip_data = chip };
		line->masked = true;
		hrtimer_init(&line->resend, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
		line->resend.function = resend;
	}

	return &domain;
}

int irq_of_line(struct irq_domain *from, unsigned int line)
{
	return from && line < BITS_PER_LONG && test_bit(line, &from->valid) ? FIRST_IRQ + line :
									     -ENXIO;
}

int fwnode_irq_get(const struct device_node *node, unsigned int index)
{
	/* The controller, the line and its trigger */
	u32 cells[3];
	int irq;

	if (index || (of_property_read_u32_array(node, "interrupts-extended", cells, 3) &&
		      of_property_read_u32_array(node, "interrupts", cells + 1, 2)))
		return -EINVAL;

	irq = irq_of_line(&domain, cells[1]);
	if (irq > 0)
		line_of(irq)->type = cells[2];

	return irq;
}

u32 irq_get_trigger_type(unsigned int irq)
{
	return line_of(irq)->type;
}

static void free_line(void *data)
{
	struct irq_line *line = data;

	line->handler = NULL;
	hrtimer_cancel(&line->resend);
	set_masked(line, true);
}

int devm_request_any_context_irq(struct device *dev, unsigned int irq,
				 irqreturn_t (*handler)(int irq, void *data),
				 unsigned long flags, const char *name, void *data)
{
	struct irq_line *line = line_of(irq);

	if (line->handler)
		return -EBUSY;

	line->handler = handler;
	line->handler_data = data;
	line->type = flags ?: line->type;
	line->depth = 0;
	line->missed = false;
	domain.chip->irq.chip->irq_set_type(&line->data, line->type);
	set_masked(line, false);

	return devm_add_action_or_reset(dev, free_line, line) ?: IRQC_IS_HARDIRQ;
}

void disable_irq_nosync(unsigned int irq)
{
	line_of(irq)->depth++;
}

void enable_irq(unsigned int irq)
{
	struct irq_line *line = line_of(irq);

	if (!line->depth || !line->handler)
		panic("unbalanced enable for interrupt %u", irq);
	if (--line->depth)
		return;

	if (line->missed)
		hrtimer_start(&line->resend, 0, HRTIMER_MODE_REL);
	line->missed = false;
	set_masked(line, false);
}
