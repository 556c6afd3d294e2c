<?xml version="1.0"?>
<config xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
        xsi:noNamespaceSchemaLocation="urn:magento:framework:Event/etc/events.xsd">
    <event name="layout_load_before">
        <observer name="magemix_recommendations_position" instance="Magemix\Recommendations\Observer\MoveUnit"/>
    </event>
</config>
