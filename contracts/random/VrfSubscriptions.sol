// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";

/// @notice Prepaid accounts that let listed consumers ask for randomness, with the calls of Chainlink's VRF v2.5.
/// @dev They hold the chain's coin only, and it cannot be taken back.
abstract contract VrfSubscriptions {
    using EnumerableSet for EnumerableSet.AddressSet;

    struct Subscription {
        address owner;
        uint96 balance;
        uint64 requestCount;
        EnumerableSet.AddressSet consumers;
    }

    mapping(uint256 subId => Subscription) private _subscriptions;
    uint256 private _subscriptionCount;

    event SubscriptionCreated(uint256 indexed subId, address owner);
    event SubscriptionFundedWithNative(uint256 indexed subId, uint256 oldNativeBalance, uint256 newNativeBalance);
    event SubscriptionConsumerAdded(uint256 indexed subId, address consumer);
    event SubscriptionConsumerRemoved(uint256 indexed subId, address consumer);

    error InvalidSubscription();
    error MustBeSubOwner(address owner);
    error InvalidConsumer(uint256 subId, address consumer);
    error SubscriptionTooLow(uint256 balance, uint256 fee);

    function createSubscription() external returns (uint256 subId) {
        subId = ++_subscriptionCount;
        _subscriptions[subId].owner = msg.sender;
        emit SubscriptionCreated(subId, msg.sender);
    }

    function fundSubscriptionWithNative(uint256 subId) external payable {
        Subscription storage subscription = _find(subId);
        uint256 before = subscription.balance;
        subscription.balance = SafeCast.toUint96(before + msg.value);
        emit SubscriptionFundedWithNative(subId, before, subscription.balance);
    }

    function addConsumer(uint256 subId, address consumer) external {
        if (_findOwn(subId).consumers.add(consumer)) emit SubscriptionConsumerAdded(subId, consumer);
    }

    function removeConsumer(uint256 subId, address consumer) external {
        if (!_findOwn(subId).consumers.remove(consumer)) revert InvalidConsumer(subId, consumer);
        emit SubscriptionConsumerRemoved(subId, consumer);
    }

    /// @return balance In LINK, so always zero.
    function getSubscription(
        uint256 subId
    )
        external
        view
        returns (uint96 balance, uint96 nativeBalance, uint64 reqCount, address subOwner, address[] memory consumers)
    {
        Subscription storage found = _find(subId);
        return (0, found.balance, found.requestCount, found.owner, found.consumers.values());
    }

    /// @dev Takes a request's fee for the caller, and gives a number that the subscription has not used before.
    function _charge(uint256 subId, uint96 fee) internal returns (uint64 nonce) {
        Subscription storage subscription = _find(subId);
        if (!subscription.consumers.contains(msg.sender)) revert InvalidConsumer(subId, msg.sender);
        if (subscription.balance < fee) revert SubscriptionTooLow(subscription.balance, fee);
        subscription.balance -= fee;
        return ++subscription.requestCount;
    }

    function _find(uint256 subId) private view returns (Subscription storage subscription) {
        subscription = _subscriptions[subId];
        if (subscription.owner == address(0)) revert InvalidSubscription();
    }

    function _findOwn(uint256 subId) private view returns (Subscription storage subscription) {
        subscription = _find(subId);
        if (subscription.owner != msg.sender) revert MustBeSubOwner(subscription.owner);
    }
}
